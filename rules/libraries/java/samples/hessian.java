import com.caucho.hessian.io.Hessian2Input;

class HessianSample {
    void read(@RequestBody InputStream body) throws Exception {
        new Hessian2Input(body).readObject(); // finding: unsafe-deserialization
        new Hessian2Input(body).readString();
    }
}
