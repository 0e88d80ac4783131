import java.io.FileReader;

class SpringGraphQlSample {
    @SchemaMapping
    Object chapter(Book book, @Argument String name) throws Exception {
        new FileReader(book.folder());
        return new FileReader("/srv/" + name); // finding: path-traversal
    }
}
