import org.springframework.http.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.util.*;

@RestController
class SpringRestSample {
    record ExportRequest(String name) {}

    @GetMapping("/greeting")
    public String greeting(String name) {
        return "Hello " + name; // finding: xss
    }

    @GetMapping(value = "/text", produces = MediaType.TEXT_PLAIN_VALUE)
    public String text(String name) {
        return "<b>" + name;
    }

    @GetMapping("/missing")
    public ResponseEntity<String> missing(String name) {
        return ResponseEntity.status(404).body("Unknown: " + name); // finding: xss
    }

    @PostMapping("/entities")
    public void entities(@RequestParam String name) {
        new ResponseEntity<>("<p>" + name, HttpStatus.OK); // finding: xss
        ResponseEntity.ok().contentType(MediaType.TEXT_HTML).body(name); // finding: xss
        ResponseEntity.ok().contentType(MediaType.TEXT_PLAIN).body("<p>" + name);
        ResponseEntity.ok("<p>" + HtmlUtils.htmlEscape(name));
        ResponseEntity.ok(new ExportRequest(name));
        ResponseEntity.status(302).location(URI.create(name)); // finding: open-redirect
        ResponseEntity.status(302).location(UriComponentsBuilder.fromPath("/a").queryParam("q", name).build().toUri());
    }

    @PostMapping("/upload")
    public void upload(MultipartFile file, @Valid ExportRequest export, @AuthenticationPrincipal Account account) {
        file.transferTo(new File("/srv", file.getOriginalFilename())); // finding: path-traversal, finding: unrestricted-upload low
        file.transferTo(new File("/srv", export.name())); // finding: path-traversal
        file.transferTo(new File("/srv", account.getFolder()));
    }
}

@Controller
class SpringViewSample {
    @GetMapping("/page")
    public String page(@RequestParam String name, @RequestParam int choice) {
        if (choice == 1) {
            return "pages/" + name; // finding: path-traversal
        }
        if (choice == 2) {
            return "redirect:" + name; // finding: open-redirect
        }
        return "redirect:/search?q=" + name;
    }
}

interface NotesApi {
    @GetMapping("/notes")
    Object read(@RequestParam String name, @AuthenticationPrincipal Account account) throws IOException;
}

@RestController
class SpringInterfaceSample implements NotesApi {
    @Override
    public Object read(String name, Account account) throws IOException {
        new FileReader(account.getFolder());
        return new FileReader(name); // finding: path-traversal
    }
}
