// SPDX-License-Identifier: GPL-2.0
// usage: node backpack.js BUS
//
// Drives a PCF8574 backpack with i2c-bus. Its calls run in Node's pool of threads.
const i2c = require("i2c-bus");

async function main() {
	const bus = await i2c.openPromisified(Number(process.argv[2]));
	const send = async (byte, rs) => {
		for (const nibble of [byte & 0xf0, byte << 4 & 0xf0]) {
			const port = nibble | 0x08 | rs;

			await bus.i2cWrite(0x27, 2, Buffer.from([port, port | 0x04]));
			await bus.sendByte(0x27, port);
			await new Promise(done => setTimeout(done, 5));
		}
	};

	for (const code of [0x33, 0x32, 0x28, 0x0c, 0x01])
		await send(code, 0);
	await bus.writeByte(0x48, 3, 42);
	for (const code of Buffer.from(`Node ${await bus.readByte(0x48, 3)}`))
		await send(code, 1);
	await bus.close();
}

main();
