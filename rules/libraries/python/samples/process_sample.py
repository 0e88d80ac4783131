import argparse
import asyncio
import os
import shlex
import subprocess
import sys

from flask import request


async def shells():
    name = request.args["name"]
    os.system(command="du " + name)  # finding: command-injection
    os.system("du " + shlex.quote(name))
    subprocess.run(args="du " + name, shell=True)  # finding: command-injection
    subprocess.run(["du " + name], shell=True)  # finding: command-injection
    subprocess.run(['du "$1"', "sh", name], shell=True)
    subprocess.run(["sudo", "-u", "app", "bash", "-ec", "du " + name])  # finding: command-injection
    subprocess.run(["sh", "-c", 'du -- "$1"', "sh", name])
    subprocess.run(["python3", "-c", f"print('{name}')"])  # finding: command-injection
    subprocess.run(["python3", "report.py", "-c", name])
    subprocess.run(["cmd.exe", "/c", "dir", name])  # finding: command-injection
    await asyncio.create_subprocess_shell(cmd="du " + name)  # finding: command-injection
    await asyncio.create_subprocess_exec("sh", "-c", "du " + name)  # finding: command-injection
    await asyncio.create_subprocess_exec("du", "--", name, cwd=name)
    os.execvp("sh", ["sh", "-c", name])  # finding: command-injection
    os.spawnlp(os.P_WAIT, name, "job")  # finding: command-injection


def programs_and_options():
    name = request.args["name"]
    subprocess.run([name, "--version"])  # finding: command-injection
    subprocess.run(name)  # finding: command-injection
    subprocess.run([sys.executable, "report.py", "--name=" + name])
    subprocess.run(["git", "clone", name])  # finding: argument-injection
    subprocess.run(["git", "clone", "--", name])
    subprocess.run(["git", "commit", "-m", name])
    subprocess.run(["ls", name], shell=False)
    subprocess.run(shlex.split("git log " + name))  # finding: argument-injection
    os.system(subprocess.check_output(["git", "log", "--", name]))


def words_added_on_a_branch():
    command = ["git", "log"]
    if request.args.get("all"):
        command.append("--all")
    command.append(request.args["ref"])
    subprocess.run(command)  # finding: argument-injection


def show_usage(arguments):
    os.system("du " + arguments.folder)  # finding: command-injection low


def define_subcommand(parser: argparse.ArgumentParser):
    parser.add_argument("folder")
    parser.set_defaults(run=show_usage)


define_subcommand(argparse.ArgumentParser().add_subparsers().add_parser("usage"))
