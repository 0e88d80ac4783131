import { Catch, HttpException, InternalServerErrorException } from "@nestjs/common";

@Catch()
export class AnyFailure {
  catch(failure: unknown) {
    throw new InternalServerErrorException(failure.message); // finding: error-in-reply
  }
}

@Catch(HttpException)
export class Refusal {
  catch(refusal: HttpException) {
    throw new InternalServerErrorException(refusal.message);
  }
}
