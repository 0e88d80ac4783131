import freemarker.cache.StringTemplateLoader;
import freemarker.template.*;

class FreeMarkerSample {
    void render(@RequestParam String text, Configuration configuration, Writer out) throws Exception {
        new Template("page", new StringReader(text), configuration); // finding: template-injection
        new StringTemplateLoader().putTemplate("page", text); // finding: template-injection
        new Template("page", "Hello ${name}", configuration).process(Map.of("name", text), out);
    }
}
