import javax.xml.parsers.SAXParserFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.http.ResponseEntity;

class Responses {
    void redirect(@RequestParam String next) {
        HttpHeaders headers = new HttpHeaders();
        headers.add("Location", next); // finding: open-redirect
        headers.get(HttpHeaders.LOCATION).add(next); // finding: open-redirect
        headers.add("Location", "/notes/" + next);
    }

    @PublicGetMapping("/greeting")
    ResponseEntity<String> greet(@RequestParam String name) {
        return ResponseEntity.ok("Hello " + name); // finding: xss
    }

    @RequestMapping(value = "/greeting", method = RequestMethod.POST)
    ResponseEntity<String> greetByPost(@RequestParam String name) {
        return ResponseEntity.ok("Hello " + name);
    }

    void logIn(String id) {
        ResponseCookie.from("session", id).secure(true).build(); // finding: cookie-without-httponly
        ResponseCookie.from("session", id).httpOnly(true).build(); // finding: cookie-without-secure
        ResponseCookie.from("session", id).httpOnly(true).secure(true).path("/").build();
        ResponseCookie.from("theme", id).path("/").build();
    }

    Source read(@RequestBody InputStream body) {
        SAXParserFactory factory = SAXParserFactory.newInstance();
        return new SAXSource(factory.newSAXParser().getXMLReader(), new InputSource(body)); // finding: xxe
    }

    Source readHardened(@RequestBody InputStream body) {
        SAXParserFactory factory = SAXParserFactory.newInstance();
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        return new SAXSource(factory.newSAXParser().getXMLReader(), new InputSource(body));
    }
}
