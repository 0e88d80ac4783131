<?php

function find_notes_by_name(EntityManagerInterface $entities, Request $request)
{
    $name = $request->query->get('name');
    $entities->createQuery("SELECT n FROM Note n WHERE n.name = '$name'"); // finding: sql-injection
    $entities->createQueryBuilder()->where("n.name = '$name'"); // finding: sql-injection
    $entities->createQueryBuilder()->where('n.name = :name')->setParameter('name', $name);
    $entities->createQueryBuilder()->where($entities->createQueryBuilder()->expr()->in('n.name', [$name]));
    $entities->createQueryBuilder()->orderBy('n.name', $name); // finding: sql-injection
    $entities->createQueryBuilder()->where('n.shared = 1', "n.name = '$name'"); // finding: sql-injection
    $entities->createQueryBuilder()->update('Note', 'n')->set('n.name', $name); // finding: sql-injection
    $entities->createQueryBuilder()->join('n.tags', 't', 'WITH', "t.name = '$name'"); // finding: sql-injection
    $entities->getConnection()->iterateColumn($name); // finding: sql-injection

    $asText = $entities->createQueryBuilder()->expr()->in('n.name', $name);
    $entities->createQueryBuilder()->where($asText); // finding: sql-injection

    $unquoted = $entities->getConnection()->createQueryBuilder()->expr()->in('name', [$name]);
    $entities->getConnection()->createQueryBuilder()->where($unquoted); // finding: sql-injection
}
