import os

from fastapi import FastAPI
from pydantic import UUID4, BaseModel, PositiveInt

service = FastAPI()


class Job(BaseModel):
    title: str
    copies: PositiveInt


@service.post("/jobs/{key}")
def start(key: UUID4, job: Job):
    os.system(f"print -n {job.copies} {key}")
    os.system(f"print -t {job.title}")  # finding: command-injection
