// The files that the user drops or chooses, with their paths.
import type { Dropped } from './protocol.ts';

type Handle = FileSystemFileHandle | FileSystemDirectoryHandle;

async function filesOfHandle(handle: Handle, folder: string): Promise<Dropped[]> {
  const path = folder + handle.name;
  if (handle.kind === 'file') return [{ path, file: await handle.getFile() }];
  const children: Promise<Dropped[]>[] = [];
  for await (const child of handle.values()) children.push(filesOfHandle(child as Handle, `${path}/`));
  return (await Promise.all(children)).flat();
}

async function filesOfEntry(entry: FileSystemEntry): Promise<Dropped[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return (await Promise.all(children.map(filesOfEntry))).flat();
    children.push(...some);
  }
}

/** A folder that comes alone stands for the whole game. */
function withoutTop(files: Dropped[]): Dropped[] {
  const top = `${files[0]?.path.split('/')[0]}/`;
  const isOneFolder = files.every(({ path }) => path.startsWith(top));
  return isOneFolder ? files.map(({ path, file }) => ({ path: path.slice(top.length), file })) : files;
}

export function chosen(files: Iterable<File>): Dropped[] {
  return withoutTop([...files].map((file) => ({ path: file.webkitRelativePath || file.name, file })));
}

/** A page that is opened from the disk cannot read entries in Chromium, which has handles instead. */
async function filesOfItem(item: DataTransferItem & { getAsFileSystemHandle?: () => Promise<Handle> }) {
  const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
  if (!entry?.isDirectory) return file ? [{ path: file.name, file }] : [];
  const handle = location.protocol === 'file:' ? await item.getAsFileSystemHandle?.() : undefined;
  return handle ? filesOfHandle(handle, '') : filesOfEntry(entry);
}

/** Call it during the event, after which the browser takes the items back. */
export async function dropped(transfer: DataTransfer): Promise<Dropped[]> {
  return withoutTop((await Promise.all([...transfer.items].map(filesOfItem))).flat());
}
