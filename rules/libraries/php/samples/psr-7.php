<?php

$app = AppFactory::create();

$app->post('/albums/{name}', function (ServerRequestInterface $incoming, ResponseInterface $outgoing, array $route) {
    $photo = $incoming->getUploadedFiles()['photo'];
    $photo->moveTo('/srv/' . $photo->getClientFilename()); // finding: path-traversal, finding: unrestricted-upload low
    $photo->moveTo('/srv/' . $incoming->getAttribute('user'));
    $outgoing->getBody()->write($route['name'] . '<br>'); // finding: xss
    $outgoing->getBody()->write(json_encode($route));
    return $outgoing->withHeader('Location', $incoming->getQueryParams()['next']); // finding: open-redirect
});
