# Only the names were checked, against Python 3.11.
# asyncio. A task stands for its result.
version: 1
language: python
models:
  - match:
      - asyncio.{run,create_task,wait_for,shield}
      - "*.run_until_complete"
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: asyncio.gather
    at: all
    does: list
