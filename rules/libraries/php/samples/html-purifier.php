<?php

echo (new HTMLPurifier())->purify($_POST['text']);
echo (new Parsedown())->text($_POST['text']); // finding: xss
echo (new Laminas\Escaper\Escaper())->escapeCss($_POST['colour']);
