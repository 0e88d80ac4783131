import java.security.MessageDigest;
import org.slf4j.Logger;
import org.springframework.web.bind.annotation.*;

@RestController
class Accounts {
    private Logger log;
    private PasswordEncoder encoder;
    private UserRepository users;

    @PostMapping("/login")
    ResponseEntity<?> login(@RequestBody Login login) throws Exception {
        log.info("attempt with {}", login.getPassword()); // finding: secret-in-log
        log.info("attempt with {}", encoder.encode(login.getPassword()));
        User user = users.findByName(login.getName());
        if (user.getPassword().equals(login.getPassword())) { // finding: password-compared-as-text
            return ResponseEntity.ok(new Profile(user.getName(), user.getPassword())); // finding: secret-in-reply
        }
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        digest.digest(login.getPassword().getBytes()); // finding: password-with-fast-hash
        return ResponseEntity.ok(user.getName());
    }

    @GetMapping("/status")
    Object status() {
        try {
            return System.getenv(); // finding: configuration-in-reply
        } catch (OutOfStockException error) {
            return error.getMessage();
        } catch (Exception error) {
            return ResponseEntity.status(500).body("Failed: " + error.getMessage()); // finding: error-in-reply
        }
    }
}

record Profile(String name, String hash) {}

class Login {
    private String name;
    private String password;

    String getName() { return name; }

    String getPassword() { return password; }
}

class Sessions {
    void remember(HttpServletResponse response, String value) {
        Cookie cookie = new Cookie("session", value);
        cookie.setSecure(true);
        response.addCookie(cookie); // finding: cookie-without-httponly
        cookie.setHttpOnly(true);
        response.addCookie(cookie);
    }
}

@Entity
class Subscriber {
    private String name;
    private String password;
}

@Entity
class Moderator {
    @JsonIgnore private String password;
}

interface Subscribers extends JpaRepository<Subscriber, Long> {}

interface Moderators extends JpaRepository<Moderator, Long> {}

@RestController
class Directory {
    private Subscribers subscribers;
    private Moderators moderators;

    @GetMapping("/subscribers")
    List<Subscriber> listSubscribers() {
        return subscribers.findAll(); // finding: secret-in-reply
    }

    @GetMapping("/subscribers/count")
    long countSubscribers() {
        return subscribers.count();
    }

    @GetMapping("/subscribers/first")
    Subscriber showSubscriber() {
        Subscriber first = subscribers.findById(1L).get();
        first.setPassword(null);
        return first;
    }

    @GetMapping("/moderators")
    List<Moderator> listModerators() {
        return moderators.findAll();
    }
}
