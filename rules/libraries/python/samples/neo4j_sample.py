from flask import request
from neo4j import GraphDatabase


def search():
    name = request.args["name"]
    session = GraphDatabase.driver("neo4j://localhost").session()
    session.run("MATCH (u {name: $name}) RETURN u", name=name)
    session.execute_read(lambda work: work.run(f"MATCH (u:{name}) RETURN u"))  # finding: cypher-injection
