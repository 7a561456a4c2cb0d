<metadata><versioning><versions><version>1</version><version>2</version></versions></versioning></metadata>
