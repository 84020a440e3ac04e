// Puts what the user has dropped into the engine's file system.
import type { FileSystem } from 'engine';
import { unzipSync } from 'fflate';
import { type Dropped, failure, folderOf, messageOf, type Report } from './protocol.ts';

const MOST_BYTES = 2 ** 30;
const TOO_LARGE = 'the page takes 1 GiB at a time, once it is unpacked; drop only the folder with the models';
const ARCHIVE = /\.(zip|apk|ipa|obb)$/i;
const READ_AT_ONCE = 64;

export function write(disk: FileSystem, path: string, content: Uint8Array): void {
  disk.mkdirTree(folderOf(path));
  disk.writeFile(path, content, { canOwn: true });
}

/** No name in an archive leads out of its folder. */
const plain = (path: string) =>
  path
    .split(/[/\\]/)
    .filter((step) => !['', '.', '..'].includes(step))
    .join('/');

/** An archive that comes alone stands for the whole game. Returns a report for each file that cannot be had. */
export async function unpack(disk: FileSystem, home: string, files: Dropped[]): Promise<Report[]> {
  const failures: Report[] = [];
  let total = 0;

  function reserve(size: number): void {
    if (total + size > MOST_BYTES) throw new Error(TOO_LARGE);
    total += size;
  }

  function inflate(archive: Uint8Array): Record<string, Uint8Array> {
    const isWanted = (name: string) => !/[/\\]$|(^|\/)__MACOSX\//.test(name);
    let size = 0;
    const measure = (entry: { name: string; size: number; originalSize: number }) => {
      size += isWanted(entry.name) ? Math.max(entry.size, entry.originalSize) : 0;
      return false;
    };
    unzipSync(archive, { filter: measure });
    reserve(size);
    return unzipSync(archive, { filter: (entry) => isWanted(entry.name) });
  }

  async function add({ path, file }: Dropped): Promise<void> {
    try {
      reserve(file.size);
      const content = new Uint8Array(await file.arrayBuffer());
      if (!ARCHIVE.test(path)) return write(disk, `${home}/${plain(path)}`, content);
      total -= file.size;
      for (const [name, inner] of Object.entries(inflate(content))) {
        write(disk, `${home}/${plain(files.length > 1 ? `${path}/${name}` : name)}`, inner);
      }
    } catch (error) {
      failures.push(failure(path, messageOf(error)));
    }
  }

  for (let first = 0; first < files.length; first += READ_AT_ONCE) {
    await Promise.all(files.slice(first, first + READ_AT_ONCE).map(add));
  }
  return failures;
}
