import org.owasp.html.Sanitizers;

class OwaspHtmlSanitizerSample {
    void show(@RequestParam String text, HttpServletResponse response) throws Exception {
        String clean = Sanitizers.FORMATTING.and(Sanitizers.LINKS).sanitize(text);
        response.getWriter().print(clean);
        new FileReader(clean); // finding: path-traversal
    }
}
