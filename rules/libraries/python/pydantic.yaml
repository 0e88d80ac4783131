# Only the names were checked, against Pydantic 2.13.
# Pydantic, and the type hints that it enforces for FastAPI and others. Values of these types hold no free text.
version: 1
language: python
models:
  - match:
      - "{typing,typing_extensions}.Literal"
      - pydantic.{Positive,Negative,NonNegative,NonPositive,Strict}{Int,Float}
      - pydantic.{StrictBool,UUID1,UUID3,UUID4,UUID5,PastDate,FutureDate,AwareDatetime,NaiveDatetime}
    does: number
