<?php

new ObjectType([
    'name' => 'Query',
    'fields' => [
        'manual' => ['resolve' => fn ($root, $arguments) => readfile($arguments['name'])], // finding: path-traversal
        'cover' => ['resolve' => fn ($root) => readfile($root['cover'])],
    ],
]);
