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
}
