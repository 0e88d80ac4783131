<?php

class NoteController extends Controller
{
    public function actionFind($name)
    {
        Note::find()->where("name = '$name'"); // finding: sql-injection
        Note::find()->where(['name' => $name]);
        Yii::$app->db->createCommand('SELECT * FROM notes WHERE name = :name', [':name' => $name]);
        Yii::$app->response->sendFile(Yii::$app->request->get('file')); // finding: path-traversal
        echo Html::encode($name);
        echo Json::encode($name); // finding: xss
        echo Json::htmlEncode($name);
        Note::find()->orderBy($name); // finding: sql-injection
        Note::find()->where(['shared' => true])->orderBy($name); // finding: sql-injection
        $column = Yii::$app->db->quoteColumnName($name);
        Yii::$app->db->createCommand("SELECT $column FROM notes"); // finding: sql-injection
        Yii::$app->response->redirect($name); // finding: open-redirect
        Yii::$app->response->redirect(['note/find', 'name' => $name]);
    }
}
