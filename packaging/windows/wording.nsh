; The installer's own sentences.

!macro Text NAME ENGLISH THAI
  LangString ${NAME} ${LANG_ENGLISH} "${ENGLISH}"
  LangString ${NAME} ${LANG_THAI} "${THAI}"
!macroend
!define Text "!insertmacro Text"
!define GAP "$\r$\n$\r$\n"

${Text} WelcomeTitle "Install ghgdesk" "ติดตั้ง ghgdesk"
${Text} Welcome \
  "Greenhouse-gas accounting for Thai local governments.${GAP}Installing needs no internet and no administrator. An older version is replaced; your projects, settings and backups stay.${GAP}Click Install to begin." \
  "โปรแกรมจัดทำบัญชีก๊าซเรือนกระจก$\r$\nสำหรับองค์กรปกครองส่วนท้องถิ่น${GAP}ไม่ต้องใช้อินเทอร์เน็ตหรือสิทธิ์ผู้ดูแลระบบ${GAP}หากมีรุ่นเก่าอยู่ จะติดตั้งแทนที่ โดยไฟล์โครงการ การตั้งค่า และข้อมูลสำรองยังอยู่ครบ${GAP}กด “ติดตั้ง” เพื่อเริ่ม"
${Text} FinishedTitle "ghgdesk is installed" "ติดตั้ง ghgdesk แล้ว"
${Text} Finished \
  "Open it from the desktop or the Start menu, or double-click a project file." \
  "เปิดโปรแกรมได้จากเดสก์ท็อปหรือเมนู Start หรือดับเบิลคลิกไฟล์โครงการ"
${Text} OpenNow "Open ghgdesk now" "เปิด ghgdesk ตอนนี้"
${Text} ProjectsStay \
  "Only the program is removed. Your projects, settings and backups stay." \
  "จะลบเฉพาะตัวโปรแกรม ไฟล์โครงการ การตั้งค่า และข้อมูลสำรองยังอยู่ครบ"
${Text} CloseFirst "ghgdesk is still open. Close it, then try again." "ghgdesk ยังเปิดอยู่ โปรดปิดโปรแกรมแล้วลองอีกครั้ง"
${Text} OldWindows \
  "ghgdesk needs Windows 10 (version 1809 or later) or Windows 11." \
  "ghgdesk ต้องใช้ Windows 10 (รุ่น 1809 ขึ้นไป) หรือ Windows 11"
${Text} RemovingOlder "Removing the older version…" "กำลังลบรุ่นเก่า…"
${Text} OlderStays \
  "The older version could not be removed. Restart the computer, then try again." \
  "ลบรุ่นเก่าไม่สำเร็จ โปรดเริ่มเครื่องใหม่แล้วลองอีกครั้ง"
${Text} Copying "Copying the program. This can take a few minutes…" "กำลังคัดลอกโปรแกรม อาจใช้เวลาสองสามนาที…"
${Text} FileType "ghgdesk project" "โครงการ ghgdesk"
