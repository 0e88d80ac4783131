import okhttp3.*;

class OkHttpSample {
    void fetch(@RequestParam String name, OkHttpClient client) throws Exception {
        new Request.Builder().get().url(name); // finding: ssrf
        HttpUrl address = HttpUrl.get("https://api.example.com").newBuilder().addQueryParameter("q", name).build();
        var response = client.newCall(new Request.Builder().url(address).build()).execute();
        new FileWriter("/srv/" + response.header("X-Name")); // finding: path-traversal medium
        new FileWriter("/srv/" + response.code());
    }
}
