# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hit,hd44780-lcd1602.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 character panel on GPIOs or I2C

maintainers:
  - Lcd1602 maintainers <maintainers@users.noreply.lcd1602.example>

description:
  A character LCD or OLED module of up to 40x4 cells, built on one or two
  HD44780 controllers or their clones. Its parallel bus is wired either to GPIOs
  or to the eight pins of an I2C expander on a small board, the backpack.
  The AiP31068 and the ST7032 have an I2C interface of their own.
  Properties shared with hit,hd44780 have the same meaning here.

properties:
  compatible:
    oneOf:
      - const: hit,hd44780-lcd1602
        description: The bus is on GPIOs.
      - const: hit,hd44780-pcf8574
        description: The bus is on a PCF8574 or PCF8574A.
      - const: hit,hd44780-mcp23008
        description: The bus is on an MCP23008.
      - const: hit,hd44780-mcp23017
        description:
          Adafruit's plate. The bus is on port B of an MCP23017, and the rest of
          its pins have a colour light and five keys.
      - const: icore,aip31068
      - const: sitronix,st7032

  reg:
    maxItems: 1

  display-width-chars:
    description: Visible columns. A panel on I2C has 16 by default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  display-height-chars:
    description: Visible rows. A panel on I2C has 2 by default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      Distance in display RAM from the first row to the third, and from the
      second to the fourth. By default, the visible width.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  linear-row:
    description:
      The cells of a 16x1 are at addresses 0x00-0x0f. Most such modules are
      instead two lines of eight, side by side.
    type: boolean

  font-5x10:
    description: The cells of this one-line panel are 5x10 dots, not 5x8.
    type: boolean

  controller:
    description:
      The family of a controller on a parallel bus. Other clones count as
      hd44780.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [hd44780, st7066u, ws0010]
    default: hd44780

  character-rom:
    description:
      The controller's font. A ws0010 has no a02, and takes that for european.
      By default a00, and sitronix on an ST7032.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, cyrillic, european, sitronix]

  busy-flag:
    description:
      R/W is wired, and the host can bear the voltage that the panel puts on the
      data lines when it is read. Without this property R/W stays low.
    type: boolean

  instruction-delay-us:
    description:
      The longest that an ordinary instruction takes. Clear and home take
      longer in proportion. If this is given, the busy flag is not read sooner.
      By default 62, or 29 on an ST7032.
    minimum: 1
    maximum: 10000

  refresh-interval-ms:
    description:
      How often the panel is checked or rewritten to undo the effects of
      electrical noise. 0 means never.
    minimum: 0
    maximum: 3600000
    default: 5000

  pwms:
    description: Dims the backlight.
    maxItems: 1

  label:
    description: A name for this panel that stays the same from boot to boot.

  overflow:
    description: What a line of text does that is too long for its row.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [wrap, clip, scroll]
    default: wrap

  boot-message:
    description: UTF-8 text to show once the panel is initialised.
    $ref: /schemas/types.yaml#/definitions/string

  shutdown-message:
    description: UTF-8 text to show at halt and reboot.
    $ref: /schemas/types.yaml#/definitions/string

  charlcd-node:
    description:
      This panel also stands in for the system's one charlcd device.
    type: boolean

  data-gpios:
    description: DB4-DB7 for a 4-bit bus, or DB0-DB7 for an 8-bit one.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E
      - description: E of the controller behind the lower half of a 40x4

  rs-gpios:
    description: RS, which is high for data and low for instructions.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied to ground.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight on.
    maxItems: 1

  data-pins:
    description:
      The expander pins on DB4-DB7. By default 4-7 on a PCF8574 and 3-6 on an
      MCP23008.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  enable-pins:
    description:
      The expander pin on E, by default 2, and for a 40x4 that on the second E.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  rs-pin:
    description:
      The expander pin on RS. By default 0 on a PCF8574 and 1 on an MCP23008.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  rw-pin:
    description:
      The expander pin on R/W. By default 1 on a PCF8574, unless another
      property claims that pin, and none on an MCP23008.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  backlight-pin:
    description:
      The expander pin that switches the backlight. By default 3 on a PCF8574
      and 7 on an MCP23008, unless another property claims that pin.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  backlight-active-low:
    description: The backlight is on while its expander pin is low.
    type: boolean

  backlight-monochrome:
    description: The plate has only the light that is red on the others.
    type: boolean

  backlight-chip:
    description:
      What drives the backlight, on the same I2C bus. The chip on DFRobot's RGB
      module from version 2.0 on has no known name.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [dfrobot, pca9633, sgm31323, sn3193]

  backlight-address:
    description: That chip's address. By default 0x2d, 0x60, 0x30 or 0x6b.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0x08
    maximum: 0x77

  backlight-max-microamp:
    description:
      The most current that an sn3193 may drive. It gets the greatest of 5, 10,
      17.5, 30 and 42 mA that is not more.
    minimum: 5000
    default: 10000

  contrast:
    description: An ST7032's at first. By default 32, or 19 with no-booster.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63

  no-booster:
    description: The ST7032's supply is over 3.5 V, and must not be doubled.
    type: boolean

  follower-gain:
    description: The ratio of an ST7032's voltage follower, as its bits Rab2-0.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 4

  glyph-count:
    description: The slots of an ST7032's CGRAM that its glass lets it show.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 6, 8]
    default: 8

  ignore-nak:
    description:
      The controller's acknowledge is too weak for the bus's pull-ups, so
      transfers must go on without it. Only an adapter that can ignore a missing
      acknowledge, such as i2c-gpio, does that.
    type: boolean

required:
  - compatible

allOf:
  - if:
      properties:
        compatible:
          const: hit,hd44780-lcd1602
    then:
      properties:
        reg: false
        data-pins: false
        enable-pins: false
        rs-pin: false
        rw-pin: false
        backlight-pin: false
        backlight-active-low: false
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
        - display-width-chars
        - display-height-chars
      dependencies:
        busy-flag: [rw-gpios]
    else:
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
      required:
        - reg

  - if:
      properties:
        compatible:
          enum:
            - icore,aip31068
            - sitronix,st7032
    then:
      properties:
        busy-flag: false
        controller: false
    else:
      properties:
        ignore-nak: false

  - if:
      not:
        properties:
          compatible:
            const: sitronix,st7032
    then:
      properties:
        contrast: false
        follower-gain: false
        glyph-count: false
        no-booster: false

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "hit,hd44780-lcd1602";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
        display-width-chars = <16>;
        display-height-chars = <2>;
        boot-message = "Starting";
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@20 {
            compatible = "hit,hd44780-pcf8574";
            reg = <0x20>;
            data-pins = <0 1 2 3>;
            enable-pins = <4>;
            rw-pin = <5>;
            rs-pin = <6>;
            backlight-pin = <7>;
            backlight-active-low;
            busy-flag;
            display-width-chars = <20>;
            display-height-chars = <4>;
            character-rom = "a02";
            label = "front";
        };

        display@3e {
            compatible = "icore,aip31068";
            reg = <0x3e>;
            backlight-chip = "pca9633";
            backlight-address = <0x62>;
        };
    };
