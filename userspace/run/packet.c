// SPDX-License-Identifier: MIT
#include "protocol.h"

union control {
	struct cmsghdr header;
	char room[CMSG_SPACE(sizeof(int))];
};

ssize_t packet_send(int socket, struct iovec *parts, int count, int file)
{
	struct msghdr packet = { .msg_iov = parts, .msg_iovlen = count };
	union control control = { .room = {} };
	ssize_t length;

	if (file >= 0) {
		packet.msg_control = &control;
		packet.msg_controllen = sizeof(control);
		control.header.cmsg_level = SOL_SOCKET;
		control.header.cmsg_type = SCM_RIGHTS;
		control.header.cmsg_len = CMSG_LEN(sizeof(file));
		memcpy(CMSG_DATA(&control.header), &file, sizeof(file));
	}
	do {
		length = sendmsg(socket, &packet, MSG_NOSIGNAL);
	} while (length < 0 && errno == EINTR);
	return length;
}

ssize_t packet_receive(int socket, struct iovec *parts, int count, int *file)
{
	union control control = { .room = {} };
	struct msghdr packet = {
		.msg_iov = parts,
		.msg_iovlen = count,
		.msg_control = &control,
		/* Not the padded size, which would have room for a second file. */
		.msg_controllen = CMSG_LEN(sizeof(*file)),
	};
	ssize_t length;

	do {
		length = recvmsg(socket, &packet, MSG_CMSG_CLOEXEC);
	} while (length < 0 && errno == EINTR);

	*file = -1;
	if (length >= 0 && control.header.cmsg_type == SCM_RIGHTS)
		memcpy(file, CMSG_DATA(&control.header), sizeof(*file));
	return length;
}
