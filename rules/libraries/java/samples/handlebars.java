import com.github.jknack.handlebars.Handlebars;

class HandlebarsSample {
    void render(@RequestParam String text) throws Exception {
        new Handlebars().compileInline("Hello " + text); // finding: template-injection
        new Handlebars().compileInline("Hello {{name}}").apply(Map.of("name", text));
        new Handlebars.SafeString(text); // finding: xss
        new Handlebars.SafeString(Handlebars.Utils.escapeExpression(text));
    }
}
