import { constants as fs } from 'node:fs';
import { constants as os } from 'node:os';
import { problemOf } from '../errors';
import type { MountedFile, MountedFolder, MountedNode, OpenFile } from './nodes';
import * as fuse from './protocol';
import { OPCODE, type Reply, type Request } from './protocol';
import { isRefusal } from './view-files';

const { EACCES, EBADF, EINTR, EINVAL, EIO, ENOENT, ENOSYS } = os.errno;
const TYPE_BITS = { folder: fs.S_IFDIR, file: fs.S_IFREG, link: fs.S_IFLNK };
const OWN_NAMES = ['.', '..'];

/** Answers the kernel's requests from a tree of nodes. */
export class FuseServer {
  readonly #device: number;
  readonly #root: MountedFolder;
  readonly #inodes: WeakMap<MountedNode, number> = new WeakMap();
  /** Weak, so that a part that is taken out of the tree frees its archive. */
  readonly #nodes: WeakRef<MountedNode>[] = [];
  readonly #files: Map<number, OpenFile> = new Map();
  readonly #unanswered: Set<bigint> = new Set();
  #nextHandle: number = 1;

  constructor(device: number, root: MountedFolder) {
    this.#device = device;
    this.#root = root;
    this.#inodeOf(root);
  }

  async serve(request: Request): Promise<void> {
    // Without an answer, not even SIGKILL would end a program that waits for a password.
    if (request.opcode === OPCODE.interrupt) return void this.#reply(fuse.interruptedIn(request), EINTR);
    this.#unanswered.add(request.id);
    try {
      const reply = await this.#answer(request);
      if (reply !== undefined) this.#reply(request.id, reply);
    } catch (error) {
      const problem = problemOf(error);
      this.#reply(request.id, isRefusal(problem) || problem.code === 'no-permission' ? EACCES : EIO);
    }
  }

  /** After this it never writes to the device, whose number may then be given to some other file. */
  close(): void {
    this.#unanswered.clear();
    for (const file of this.#files.values()) file.close();
    this.#files.clear();
  }

  #reply(id: bigint, reply: Reply): boolean {
    return this.#unanswered.delete(id) && fuse.sendReply(this.#device, id, reply);
  }

  #answer(request: Request): Reply | Promise<Reply | undefined> {
    switch (request.opcode) {
      case OPCODE.init:
        return fuse.initReply(request);
      case OPCODE.statfs:
        return fuse.statfsReply();
      case OPCODE.opendir:
        return fuse.openReply(0, false);
      case OPCODE.releasedir:
        return [];
      case OPCODE.read: {
        const { position, length } = fuse.rangeIn(request);
        return this.#files.get(fuse.handleIn(request))?.read(position, length) ?? EBADF;
      }
      case OPCODE.release:
        this.#files.get(fuse.handleIn(request))?.close();
        this.#files.delete(fuse.handleIn(request));
        return [];
      default:
        return this.#answerAbout(this.#nodeOf(request.inode), request);
    }
  }

  async #answerAbout(node: MountedNode | undefined, request: Request): Promise<Reply | undefined> {
    switch (request.opcode) {
      case OPCODE.getattr:
        return node ? fuse.attributesReply(request.inode, await node.attributes()) : ENOENT;
      case OPCODE.lookup: {
        const found = node?.kind === 'folder' && (await node.find(fuse.nameIn(request)));
        return found ? fuse.lookupReply(this.#inodeOf(found), await found.attributes()) : ENOENT;
      }
      case OPCODE.readdir:
        return node?.kind === 'folder' ? this.#list(node, request) : ENOENT;
      case OPCODE.readlink:
        return node?.kind === 'link' ? [Buffer.from(await node.target())] : EINVAL;
      case OPCODE.open:
        return node?.kind === 'file' ? this.#open(node, request) : ENOENT;
      default:
        return ENOSYS;
    }
  }

  async #open(node: MountedFile, request: Request): Promise<undefined> {
    // GLib sets O_NOATIME only when it opens a file to guess its type.
    const file = await node.open((fuse.openFlagsIn(request) & fs.O_NOATIME) !== 0);
    const handle = this.#nextHandle++;
    if (this.#reply(request.id, fuse.openReply(handle, file.isCostly))) this.#files.set(handle, file);
    else file.close();
    return undefined;
  }

  async #list(folder: MountedFolder, request: Request): Promise<Reply> {
    const listing = await folder.list();
    const { position, length } = fuse.rangeIn(request);
    const records: Buffer[] = [];
    for (let index = position, room = length; index < OWN_NAMES.length + listing.length; index++) {
      const [name = '', node] = listing[index - OWN_NAMES.length] ?? [OWN_NAMES[index], folder];
      const record = fuse.folderRecord(name, this.#inodeOf(node), TYPE_BITS[node.kind], index + 1);
      room -= record.length;
      if (room < 0) break;
      records.push(record);
    }
    return [Buffer.concat(records)];
  }

  #nodeOf(inode: number): MountedNode | undefined {
    return inode === fuse.ROOT_INODE ? this.#root : this.#nodes[inode - fuse.ROOT_INODE]?.deref();
  }

  #inodeOf(node: MountedNode): number {
    const inode = this.#inodes.get(node) ?? this.#nodes.push(new WeakRef(node)) - 1 + fuse.ROOT_INODE;
    this.#inodes.set(node, inode);
    return inode;
  }
}
