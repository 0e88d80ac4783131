import jakarta.validation.*;

class BeanValidationSample implements ConstraintValidator<Code, String> {
    public boolean isValid(String code, ConstraintValidatorContext check) {
        check.buildConstraintViolationWithTemplate("Bad: " + code); // finding: validation-message-injection medium
        check.buildConstraintViolationWithTemplate("Bad: ${validatedValue}");
        return false;
    }
}
