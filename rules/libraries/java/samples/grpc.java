import io.grpc.stub.StreamObserver;
import java.io.FileReader;

class GrpcSample extends NotesGrpc.NotesImplBase {
    public void read(ReadRequest request, StreamObserver<Note> replies) throws Exception {
        new FileReader("/srv/" + request.getName()); // finding: path-traversal
        new FileReader("/srv/index");
        io.grpc.ManagedChannelBuilder.forTarget(request.getMirror()); // finding: ssrf
    }
}
