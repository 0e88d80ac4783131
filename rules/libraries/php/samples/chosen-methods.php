<?php
function runChosen($controller)
{
    $name = $_GET['name'];
    $controller->$name(); // finding: unsafe-reflection
    new ReflectionClass($name); // finding: unsafe-reflection
    new ReflectionMethod($controller, $name); // finding: unsafe-reflection
    new ReflectionMethod($name); // finding: unsafe-reflection
    ReflectionMethod::createFromMethodName($name); // finding: unsafe-reflection
    $controller->{$name . 'Action'}();
}
