<?php

class ManualController extends AbstractController
{
    #[Route('/manuals/{name}')]
    public function show(Request $request, string $name, HttpClientInterface $client)
    {
        new Response("Manual $name"); // finding: xss
        new Response($this->renderView('manual.html.twig', ['name' => $name]));
        new Response('Page ' . $request->query->getInt('page'));
        new Process(['sh', '-c', "man $name"]); // finding: command-injection
        new Process(['man', '--', $name]);
        $client->request('GET', $request->query->get('feed')); // finding: ssrf
        (new ExpressionLanguage())->evaluate($name); // finding: code-injection
        $this->redirect($request->headers->get('referer')); // finding: open-redirect
        $this->redirect($this->generateUrl('manual', ['name' => $name]));
        return $this->file("/srv/$name"); // finding: path-traversal
    }

    public function upload(Request $request, Filesystem $disk)
    {
        new Response('Hello ' . $request->getUser()); // finding: xss
        new Response($request->getPreferredLanguage()); // finding: xss
        new Response($request->getPreferredLanguage(['en', 'de']));

        $folder = $request->query->get('folder');
        $request->files->get('manual')->move($folder); // finding: path-traversal
        $request->files->get('manual')->move('/srv', $folder);
        $disk->hardlink('/srv/current', $folder); // finding: path-traversal
        if (Path::isBasePath('/srv', $folder)) {
            $disk->remove($folder);
        }
    }
}
