// What games are made of, as code names it and as people say it. Before the bar are English words that often stand
// for each other. After it are Spanish, Portuguese, French, German, Russian, Indonesian, Turkish, Japanese, Korean and
// Chinese words, or the starts of them. The list is model-written.
export const GLOSSARY = `
coin money cash currency gold | moneda dinero moeda dinheiro argent monnaie münze geld монет деньг uang koin コイン お金 코인 金币 货币
shop store buy purchase | tienda compra loja boutique magasin achet achat laden kauf магазин купи покуп toko beli mağaza satın ショップ 購入 상점 구매 商店 购买
sell | vend venta verkauf прода jual 売る 売却 판매 出售
price cost | precio preço prix preis цена цену стоимост harga fiyat 値段 価格 가격 价格
save datastore data progress | guard salva sauvegard speicher сохран simpan kayıt kaydet セーブ 保存 저장 存档
load | carga carreg charge загруз memuat yükle ロード 読み込 불러 加载
player | jugador jogador joueur spieler игрок pemain oyuncu プレイヤー 플레이어 玩家
character avatar humanoid | personaje personagem personnage charakter персонаж karakter キャラクター 캐릭터 角色
health damage hurt | vida salud saúde daño dano santé dégât leben schaden здоров урон darah hasar 体力 ダメージ 체력 데미지 生命 伤害
die death dead died kill | muer morir matar morte morre mourir meurt tuer sterb stirbt töte смерт умира убий убит mati ölüm 死亡 死ぬ 사망 죽으 击杀
spawn respawn | aparec reaparec renasce appara erschein спавн возрожд doğma スポーン 스폰 부활 重生 生成
weapon gun sword tool | arma espada pistola arme épée waffe schwert оруж меч пистолет senjata pedang silah kılıç 武器 무기
shoot fire bullet projectile | dispar atira tiro tirer balle schieß schuss стрел выстрел пуля tembak 射撃 発射 발사 총알 射击 子弹
ammo reload magazine | munici muniç recarg munition nachlad патрон перезаряд peluru mermi 弾薬 リロード 탄약 재장전 弹药 换弹
enemy npc mob zombie monster | enemig inimig ennemi gegner feind враг зомби монстр musuh düşman ゾンビ モンスター 몬스터 좀비 敌人 怪物 僵尸
speed walkspeed fast slow | velocid rápid lento vitesse geschwindig schnell langsam скорост быстр медлен kecepatan cepat hız 速度 速さ 속도
jump | salt pulo pular saut spring sprung прыж прыг lompat zıpla ジャンプ 점프 跳跃
move walk movement | mover movim camin andar déplac marche beweg laufen движ ходьб gerak hareket 移動 이동 移动
fly flight | volar vuelo voar voler flieg полет лета terbang uçma 飛行 飛ぶ 비행 飞行
teleport | teletransp téléport телепорт ışınla テレポート 텔레포트 순간이동 传送
door gate | puerta porta porte tür двер pintu kapı ドア
open | abrir abre ouvr öffn откры buka 開く 開か 열리 열기 打开
close | cerra cierra fecha ferme schließ закры tutup kapat 閉じ 닫기 닫히 关闭
button click | botón botão clic clique bouton knopf klick кнопк нажа tombol düğme buton ボタン クリック 버튼 클릭 按钮 点击
menu gui ui window screen | menú pantalla ventana tela janela écran fenêtre menü fenster bildschirm меню экран окно layar ekran メニュー 画面 메뉴 화면 菜单 界面 窗口
inventory backpack item | inventario mochila objeto inventaire objet inventar gegenstand инвентар предмет barang envanter eşya インベントリ アイテム 인벤토리 아이템 背包 物品
equip | equipa équip ausrüst экипир 装備 장착 装备
pet | mascota animal haustier питом peliharaan ペット 宠物
level xp experience | nivel nível niveau erfahrung stufe уровен уровн опыт seviye レベル 経験値 레벨 경험치 等级 经验
leaderboard leaderstats score points | puntos puntua clasifica pontos placar classement punkte rangliste очки рейтинг skor puan スコア ランキング 점수 순위 排行 分数
round match wave | ronda partida oleada rodada manche vague runde welle раунд волн ronde ラウンド 라운드 回合 波次
timer time cooldown countdown | tiempo tempo temps zeit время таймер waktu süre zaman 時間 タイマー 시간 쿨타임 时间 冷却
team | equipo equipe команд takım チーム 队伍
win victory winner | ganar ganador vence vitória gagn victoire gewinn sieg побед menang kazan 勝利 승리 胜利
quest mission task | misión misiones missão missões quête aufgabe квест задани misi görev クエスト 퀘스트 任务
reward prize daily | recompens premio prêmio récompense belohnung наград hadiah ödül 報酬 보상 奖励
trade | intercambi troca échange tausch handel обмен tukar takas トレード 거래 交易
sound audio music | sonido música som musique musik geräusch звук музык suara müzik サウンド 音楽 소리 음악 声音 音乐
animation | anima анимац アニメ 애니메이션 动画
camera | cámara câmera caméra kamera камер カメラ 카메라 相机 镜头
chat message | mensaje mensagem nachricht чат сообщени pesan mesaj sohbet チャット メッセージ 채팅 메시지 聊天 消息
command admin | comando commande befehl команд админ perintah komut コマンド 명령 命令 管理员
ban kick | banea expuls banir bannir sperr бан кик yasak 追放 차단 추방 封禁 踢出
rank permission role | rango permiso permiss cargo rang berechtig ранг права izin yetki 権限 권한 权限
join playeradded | unir entra rejoin beitr betritt заход вход masuk katıl 参加 입장 加入
leave playerremoving quit | salir sale sair quitte verlass выход keluar ayrıl 退出 퇴장 离开
vehicle car seat | coche carro vehícul veícul voiture véhicule fahrzeug машин mobil araba 車両 자동차 차량 车辆
touch hit collide | toca golpe touche berühr treff каса удар sentuh dokun 触れ 当たり 충돌 触碰 碰撞
color colour | cor couleur farbe цвет warna renk 색상 색깔 颜色
map zone area | mapa zona carte karte карт зона peta harita マップ 地图
setting config option | ajuste configura opcion opção paramètre réglage einstellung настройк pengaturan ayar 設定 설정 设置
lag freeze heartbeat renderstepped | congel trava ruckel лаг завис 重い ラグ 卡顿
exploit cheat hack | trampa trapaça triche чит チート 作弊
checkpoint stage | etapa fase étape чекпоинт этап チェックポイント 체크포인트 关卡 检查点
upgrade | mejora melhori amélior verbesser улучш yükselt 強化 업그레이드 강화 升级
`;
