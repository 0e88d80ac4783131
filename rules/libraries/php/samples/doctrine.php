<?php

function find_notes_by_name(EntityManagerInterface $entities, Request $request)
{
    $name = $request->query->get('name');
    $entities->createQuery("SELECT n FROM Note n WHERE n.name = '$name'"); // finding: sql-injection
    $entities->createQueryBuilder()->where("n.name = '$name'"); // finding: sql-injection
    $entities->createQueryBuilder()->where('n.name = :name')->setParameter('name', $name);
    $entities->createQueryBuilder()->where($entities->createQueryBuilder()->expr()->in('n.name', [$name]));
    $entities->createQueryBuilder()->orderBy('n.name', $name); // finding: sql-injection
}
