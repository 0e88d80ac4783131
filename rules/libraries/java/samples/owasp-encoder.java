import org.owasp.encoder.Encode;

class OwaspEncoderSample {
    void show(@RequestParam String text, HttpServletResponse response) throws Exception {
        response.getWriter().print(Encode.forHtmlAttribute(text));
        response.getWriter().print(Encode.forCDATA(text)); // finding: xss
        response.getWriter().print("<p>" + Encode.forHtmlContent(text) + "</p>");
        response.getWriter().print("<p title='" + Encode.forHtmlContent(text) + "'>"); // finding: xss
        response.sendRedirect(Encode.forUriComponent(text));
        response.sendRedirect(Encode.forHtml(text)); // finding: open-redirect
    }
}
