// The files that the user drops or chooses, with their paths.
import type { Dropped } from './protocol.ts';

async function filesOf(entry: FileSystemEntry): Promise<Dropped[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return (await Promise.all(children.map(filesOf))).flat();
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

/** Call it during the event, after which the browser takes the items back. */
export async function dropped(transfer: DataTransfer): Promise<Dropped[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length > 0 ? withoutTop((await Promise.all(entries.map(filesOf))).flat()) : chosen(transfer.files);
}
