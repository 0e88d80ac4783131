import email
import ipaddress
import os
import smtplib
import socket

from flask import request


def connect():
    host = request.args["host"]
    socket.create_connection((host, 25))  # finding: ssrf
    socket.create_connection(("mail.example.com", request.args["port"]))
    smtplib.SMTP(host=host)  # finding: ssrf
    os.system(f"ping -c 1 {ipaddress.IPv4Address(host)}")
    os.system(f"ping -c 1 {ipaddress.ip_address(host)}")  # finding: command-injection


def serve():
    connection, _ = socket.socket().accept()
    os.system(connection.recv(100).decode())  # finding: command-injection


def save_attachments():
    for part in email.message_from_file(open("mail.eml")).walk():
        open("/srv/" + part.get_filename(), "wb")  # finding: path-traversal medium


def connect_to_public():
    host = request.args["host"]
    if ipaddress.ip_address(socket.gethostbyname(host)).is_global:
        smtplib.SMTP(host)  # finding: ssrf medium
