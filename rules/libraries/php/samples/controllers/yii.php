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
    }
}
