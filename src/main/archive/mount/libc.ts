// The few system calls that FUSE needs and Node does not offer. The layouts are those of 64-bit Linux.
import { constants } from 'node:fs';

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOL_SOCKET = 1;
const SCM_RIGHTS = 1;
const CLOSE_ON_EXEC = 0o2000000;
const MSG_DONTWAIT = 0x40;
const MSG_CMSG_CLOEXEC = 0x40000000;
const F_SETFL = 4;
const POLLIN = 1;
/** A `cmsghdr` with one descriptor. */
const CONTROL = { level: 8, type: 12, descriptor: 16, size: 24 };
/** An `iovec`: an address and a length. */
const VECTOR_SIZE = 16;

export interface Libc {
  socketPair(): [number, number] | undefined;
  /** The descriptor that waits on a socket, if one does. Reads from it never block. */
  receiveDescriptor(socket: number): number | undefined;
  /** Gives what is open as `from` the number `to`. */
  renumber(from: number, to: number): void;
  close(descriptor: number): void;
  waitForInput(descriptor: number, timeoutMs: number): void;
}

export async function loadLibc(): Promise<Libc> {
  const { default: koffi } = await import('koffi');
  const libc = koffi.load(null);
  const socketpair = libc.func('int socketpair(int, int, int, void *)');
  const recvmsg = libc.func('long recvmsg(int, void *, int)');
  const fcntl = libc.func('int fcntl(int, int, int)');
  const dup3 = libc.func('int dup3(int, int, int)');
  const close = libc.func('int close(int)');
  const poll = libc.func('int poll(void *, unsigned long, int)');

  return {
    socketPair() {
      const ends = Buffer.alloc(8);
      if (socketpair(AF_UNIX, SOCK_STREAM | CLOSE_ON_EXEC, 0, ends) !== 0) return undefined;
      return [ends.readInt32LE(0), ends.readInt32LE(4)];
    },

    receiveDescriptor(socket) {
      // One block holds all three, since nothing else would keep alive what is known only by its address.
      const block = Buffer.from(new ArrayBuffer(CONTROL.size + VECTOR_SIZE + 1));
      const control = koffi.address(block);
      const vector = control + BigInt(CONTROL.size);
      block.writeBigUInt64LE(vector + BigInt(VECTOR_SIZE), CONTROL.size);
      block.writeBigUInt64LE(1n, CONTROL.size + 8);
      // A `msghdr`: no name, one vector for one byte of data, and the control message.
      const message = BigUint64Array.of(0n, 0n, vector, 1n, control, BigInt(CONTROL.size), 0n);
      if (recvmsg(socket, message, MSG_DONTWAIT | MSG_CMSG_CLOEXEC) !== 1) return undefined;
      if (block.readInt32LE(CONTROL.level) !== SOL_SOCKET || block.readInt32LE(CONTROL.type) !== SCM_RIGHTS)
        return undefined;
      const descriptor = block.readInt32LE(CONTROL.descriptor);
      fcntl(descriptor, F_SETFL, constants.O_NONBLOCK);
      return descriptor;
    },

    renumber(from, to) {
      dup3(from, to, CLOSE_ON_EXEC);
      close(from);
    },

    close: (descriptor) => void close(descriptor),

    // A `pollfd` is the descriptor, and then two short numbers of which the first says what to wait for.
    waitForInput: (descriptor, timeoutMs) => void poll(Int32Array.of(descriptor, POLLIN), 1, timeoutMs),
  };
}
