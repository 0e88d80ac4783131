import java.io.FileReader;
import reactor.core.publisher.Mono;

class ReactorSample {
    void read(@RequestParam String name, AuditLog log) {
        Mono.just(name).map(text -> "/srv/" + text).subscribe(path -> new FileReader(path)); // finding: path-traversal
        Mono.fromCallable(() -> name).subscribe(path -> new FileReader(path)); // finding: path-traversal
        Mono.just(name).map(text -> "/srv/index").subscribe(path -> new FileReader(path));
        Mono.just("/srv").switchIfEmpty(Mono.error(new Exception(name))).subscribe(path -> new FileReader(path));
        log.record(name).thenReturn("/srv/index").subscribe(path -> new FileReader(path));
    }
}
