'use server';

import { readFile } from 'node:fs/promises';
import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';

export async function open(name: string) {
  await readFile(`/srv/${name}`); // finding: path-traversal
  await readManual('index');
  redirect((await cookies()).get('next').value); // finding: open-redirect
}

async function readManual(name: string) {
  return readFile(`/srv/${name}`);
}
