import com.hubspot.jinjava.Jinjava;

class JinjavaSample {
    void render(@RequestParam String text) {
        new Jinjava().render("Hello " + text, Map.of()); // finding: template-injection
        new Jinjava().render("Hello {{ name }}", Map.of("name", text));
    }
}
