import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import com.google.common.io.Files;

class GuavaSample {
    void use(@RequestParam String name, HttpServletResponse response) throws Exception {
        Files.asByteSource(new File("/srv", name)); // finding: path-traversal
        Files.write(new byte[0], new File("/srv", name)); // finding: path-traversal
        Files.write(name.getBytes(), new File("/srv/" + Hashing.sha256().hashString(name, UTF_8)));
        response.getWriter().print(HtmlEscapers.htmlEscaper().escape(name));
    }
}
