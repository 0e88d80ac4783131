import org.apache.commons.text.*;

class CommonsTextSample {
    void show(@RequestParam String text, HttpServletResponse response) throws Exception {
        String escaped = StringEscapeUtils.escapeHtml4(text);
        response.getWriter().print(escaped);
        response.getWriter().print(StringEscapeUtils.unescapeHtml4(escaped)); // finding: xss
        StringSubstitutor.createInterpolator().replace(text); // finding: template-injection
        new StringSubstitutor(Map.of("name", text)).replace("Hello ${name}");
    }
}
