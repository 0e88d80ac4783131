package shop;

import java.io.*;
import java.nio.file.*;
import java.sql.*;
import javax.naming.directory.*;
import javax.servlet.http.*;
import javax.ws.rs.*;
import javax.xml.parsers.*;
import javax.xml.xpath.*;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.*;

@RestController
public class Web {
    private JdbcTemplate jdbc;
    private javax.persistence.EntityManager entities;
    private org.springframework.web.client.RestTemplate rest;

    @GetMapping("/a")
    public Object spring(@RequestParam String name, @PathVariable long id, @RequestBody Form form) {
        jdbc.queryForList("select * from t where name = ? and id = " + id, name);
        jdbc.queryForList("select * from t where name = '" + name + "'"); // finding: sql-injection
        entities.createQuery(String.format("from T where a = '%s'", form.getTitle())); // finding: sql-injection
        rest.getForObject("https://api.example.com/items/" + name, String.class);
        rest.getForObject(name, String.class); // finding: ssrf
        org.apache.velocity.app.Velocity.evaluate(null, null, "tag", name); // finding: template-injection
        return "redirect:" + name; // finding: open-redirect
    }

    @PreAuthorize("hasRole('ADMIN')")
    @PostMapping("/b")
    public void restore(@RequestParam String name) throws IOException {
        Files.delete(Paths.get(name)); // finding: path-traversal medium
    }

    @GET
    public void jaxRs(@QueryParam("name") String name, Connection connection) throws Exception {
        connection.createStatement().executeQuery("select " + name); // finding: sql-injection
        new FileInputStream("/srv/" + name); // finding: path-traversal
        Path path = Paths.get("/srv").resolve(name).normalize();
        if (path.startsWith("/srv")) Files.readString(path);
        File file = new File("/srv", name + ".txt");
        if (!file.getCanonicalPath().startsWith("/srv/")) throw new IOException();
        new FileReader(file);
    }

    void servlet(HttpServletRequest request, HttpServletResponse response, DirContext directory, Statement statement) throws Exception {
        String name = request.getParameter("name"), escaped = org.owasp.encoder.Encode.forHtml(name);
        response.getWriter().println("<b>" + name); // finding: xss
        response.getWriter().println("<b>" + escaped);
        statement.execute("select " + escaped); // finding: sql-injection
        response.sendRedirect(name); // finding: open-redirect
        response.setHeader("X-Name", name); // finding: header-injection
        request.getSession().setAttribute("name", name); // finding: trust-boundary
        directory.search("ou=people", "(uid=" + name + ")", null); // finding: ldap-injection
        XPathFactory.newInstance().newXPath().evaluate("//a[@b='" + name + "']", (Object) null); // finding: xpath-injection
        java.util.regex.Pattern.compile(name); // finding: regex-injection
        new ObjectInputStream(request.getInputStream()).readObject(); // finding: unsafe-deserialization
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
        factory.newDocumentBuilder().parse(request.getInputStream()); // finding: xxe
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        factory.newDocumentBuilder().parse(request.getInputStream());
    }
}
