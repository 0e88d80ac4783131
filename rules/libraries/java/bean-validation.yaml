# Checked against Jakarta Bean Validation 3.0.
# Jakarta Bean Validation. A validator exists to check values that come from outside, and the message of a violation is
# a template. That sink belongs to the rule validation-message-injection.
version: 1
language: java
models:
  - match: ConstraintValidator.isValid.$parameter
    unless:
      parameter_type:
        equals: ConstraintValidatorContext
    source: open
