import { redirect } from '@sveltejs/kit';
import { readFile } from 'node:fs/promises';

export async function load({ params, url, fetch }) {
  await readFile(`/srv/${params.name}`); // finding: path-traversal
  await fetch(url.searchParams.get('feed')); // finding: ssrf
  await fetch(`/api/notes/${params.name}`);
}

export const actions = {
  default: async ({ request }) => {
    const form = await request.formData();
    redirect(303, form.get('next')); // finding: open-redirect
  },
};
