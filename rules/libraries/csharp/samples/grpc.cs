using Grpc.Core;

class GrpcSample : Notes.NotesBase
{
    public override async Task<Note> Read(ReadRequest request, ServerCallContext context)
    {
        File.OpenRead("/srv/" + request.Name); // finding: path-traversal
        File.OpenRead("/srv/" + context.Method);
        GrpcChannel.ForAddress(request.Mirror); // finding: ssrf
        return new Note();
    }
}
