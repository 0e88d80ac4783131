<?php

$pages = new Smarty();
$pages->display('string:Hello ' . $_GET['name']); // finding: template-injection
$pages->display('pages/' . $_GET['name']); // finding: path-traversal
$pages->assign('name', $_GET['name']);
$pages->display('greeting.tpl');
