import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;

class ThymeleafSample {
    void render(@RequestParam String text, TemplateEngine engine, HttpServletResponse response) throws Exception {
        engine.process("<p>" + text + "</p>", new Context()); // finding: template-injection
        response.getWriter().print(engine.process("page", new Context(Locale.ROOT, Map.of("name", text))));
    }
}
