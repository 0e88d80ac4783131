export const GET = ({ params, url, redirect }) => {
  redirect(`/notes/${params.id}`);
  return redirect(url.searchParams.get('next')); // finding: open-redirect
};
