<?php

$name = \Drupal::request()->query->get('name');
\Drupal::database()->select('notes')->where("name = '$name'"); // finding: sql-injection
\Drupal::database()->select('notes')->condition('name', $name);
Markup::create($name); // finding: xss
Markup::create(Xss::filter($name));
new FormattableMarkup('Hello @name', ['@name' => $name]);
new TrustedRedirectResponse($name); // finding: open-redirect
\Drupal::database()->select('notes')->join('tags', 't', "t.name = '$name'"); // finding: sql-injection
\Drupal::database()->select('notes')->join('tags', 't', 't.name = :name', [':name' => $name]);
