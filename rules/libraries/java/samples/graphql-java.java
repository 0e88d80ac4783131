import graphql.schema.DataFetchingEnvironment;
import java.io.FileReader;

class GraphQlJavaSample {
    Object get(DataFetchingEnvironment environment) throws Exception {
        new FileReader("/srv/" + environment.getSource());
        return new FileReader("/srv/" + environment.getArgument("name")); // finding: path-traversal
    }

    @DgsQuery
    Object note(String name) throws Exception {
        return new FileReader("/srv/" + name); // finding: path-traversal
    }
}
