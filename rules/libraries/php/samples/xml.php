<?php

$text = $_POST['text'];
new SimpleXMLElement($text, LIBXML_NOENT); // finding: xxe
new SimpleXMLElement($text, LIBXML_NONET);
new SimpleXMLElement($text, LIBXML_DTDATTR); // finding: xxe
new SimpleXMLElement($text, LIBXML_NOENT | LIBXML_NONET); // finding: xxe
new SimpleXMLElement($text, LIBXML_NOENT | LIBXML_NO_XXE);
XMLReader::fromUri("/srv/$text"); // finding: path-traversal
$finder = new DOMXPath($catalogue);
$finder->query("//item[@name='$text']"); // finding: xpath-injection
$finder->query('//item[@name=' . DOMXPath::quote($text) . ']');
(new XSLTProcessor())->importStylesheet(simplexml_load_string($text)); // finding: template-injection

$page = new DOMDocument();
$page->loadHTML("<body>$text</body>");
$banner = "<p>$text</p>"; // finding: php.html-from-input
