version: 1
rules:
  - id: shop.raw-refund
    title: Refund without a limit
    cwe: 840
    severity: low
    message: It can exceed the order.
    fix: Pass limit.
    language: python
    pattern: payments.refund($DYNAMIC, ...)
    not_containing: limit =
    must_match: payments.refund(amount)
    must_not_match: payments.refund(amount, limit=total)
