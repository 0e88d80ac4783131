import org.owasp.esapi.ESAPI;

class EsapiSample {
    void show(@RequestParam String text, HttpServletResponse response) throws Exception {
        String encoded = ESAPI.encoder().encodeForHTML(text);
        response.getWriter().print(encoded);
        response.getWriter().print(ESAPI.encoder().canonicalize(encoded)); // finding: xss
        new FileReader(ESAPI.validator().getValidFileName("upload", text, List.of(".txt"), false));
    }
}
